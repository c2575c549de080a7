-- System.FilePath.Windows, on paths with drives, shares and either separator.
import System.FilePath.Windows

paths :: [FilePath]
paths =
  [ "", ".", "a", "a.b.c", "a\\", "a/b.c", ".\\a\\.\\b\\\\", "\\", "\\a", "c:", "c:a.x", "c:\\", "C:/a/B.txt", "c:\\\\a\\."
  , "\\\\host", "\\\\host\\share\\f.g", "//h.i/s", "\\\\?\\c:\\f", "\\\\?\\UNC\\host\\f", "a.b\\c", "nul.txt\\con ", "a:b:c?"
  ]

main :: IO ()
main = do
  mapM_ (\f -> print (map f paths)) [splitDrive, splitFileName, splitExtension, splitExtensions]
  mapM_ (\f -> print (map f paths)) [splitPath, splitDirectories]
  mapM_ (\f -> print (map f paths))
    [ normalise, makeValid, takeDirectory, takeBaseName, dropTrailingPathSeparator, addTrailingPathSeparator
    , joinPath . splitPath, (<.> "e"), (-<.> ".e"), (</> "z"), ("c:\\y" </>), (`replaceFileName` "n"), (`replaceBaseName` "n")
    , (`replaceDirectory` "d"), makeRelative "c:\\A", makeRelative "a"
    ]
  mapM_ (\f -> print (map (fromEnum . f) paths)) [isValid, isAbsolute, isDrive, equalFilePath "A", isExtensionOf "c"]
  print (splitSearchPath "a;;\"b c\";d", stripExtension "b.c" "a.b.c")
