import Foreign.C

foreign import ccall "zlib.h zlibVersion" version :: IO CString

main :: IO ()
main = version >>= peekCString >>= putStrLn
