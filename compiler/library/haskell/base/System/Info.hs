-- | What the program runs on. Bytecode is the same everywhere, and so are these.
module System.Info (os, arch, compilerName) where

-- | The names of the system, the processor and the compiler.
os, arch, compilerName :: String
os = "gmachine"
arch = "gmachine"
compilerName = "gmc"
