import Foreign.C

foreign import ccall "strlen" size :: CString -> CInt -> IO CSize

main :: IO ()
main = withCString "abc" (`size` 1) >>= print
