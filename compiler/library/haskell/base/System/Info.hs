-- | What the program runs on. Bytecode is the same everywhere, and so are these.
module System.Info (os, arch, compilerName, compilerVersion, fullCompilerVersion) where

import Data.Version

-- | The names of the system, the processor and the compiler.
os, arch, compilerName :: String
os = "gmachine"
arch = "gmachine"
compilerName = "gmc"

-- | The version of GHC whose language this is.
compilerVersion, fullCompilerVersion :: Version
compilerVersion = makeVersion [9, 0]
fullCompilerVersion = makeVersion [9, 0, 2]
