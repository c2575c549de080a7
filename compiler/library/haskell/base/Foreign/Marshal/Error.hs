-- | Results that mean failure.
module Foreign.Marshal.Error where

import Foreign.Ptr

-- | Raises a user error, with a message made from the result, if the result passes a test.
throwIf :: (a -> Bool) -> (a -> String) -> IO a -> IO a
throwIf failed describe action = action >>= \result -> if failed result then fail (describe result) else pure result

throwIf_ :: (a -> Bool) -> (a -> String) -> IO a -> IO ()
throwIf_ failed describe = void . throwIf failed describe

-- | 'throwIf' the result is negative.
throwIfNeg :: (Ord a, Num a) => (a -> String) -> IO a -> IO a
throwIfNeg = throwIf (< 0)

throwIfNeg_ :: (Ord a, Num a) => (a -> String) -> IO a -> IO ()
throwIfNeg_ = throwIf_ (< 0)

-- | 'throwIf' the result is 'nullPtr'.
throwIfNull :: String -> IO (Ptr a) -> IO (Ptr a)
throwIfNull message = throwIf (== nullPtr) (const message)

-- | Drops the result.
void :: IO a -> IO ()
void = (() <$)
