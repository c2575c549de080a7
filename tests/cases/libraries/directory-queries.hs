import System.Directory
import System.IO.Error

main :: IO ()
main = do
  writeFile "first.txt" "hello"
  copyFile "first.txt" "second.txt"
  removeFile "first.txt"
  print =<< sequence [test path | path <- ["first.txt", "second.txt", "."], test <- [doesPathExist, doesFileExist, doesDirectoryExist]]
  print =<< getFileSize "second.txt"
  print =<< findFile ["nowhere", "."] "second.txt"
  print =<< tryIOError (removeFile "first.txt")
  print =<< tryIOError (getFileSize "first.txt")
  removeFile "second.txt"
