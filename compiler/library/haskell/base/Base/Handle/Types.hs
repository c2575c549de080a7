{-# LANGUAGE NoImplicitPrelude #-}

-- | What a handle is made of.
module Base.Handle.Types
  ( FilePath, Handle (..), Settings (..), Status (..)
  , IOMode (..), BufferMode (..), TextEncoding (..), Newline (..), NewlineMode (..)
  ) where

import Base.Core
import Base.Enum
import Base.Ix
import Base.Primitive
import Base.Read
import Base.Show

-- | The name of a file or folder.
type FilePath = String

-- | An open file or standard stream. The machine does the buffering and the encoding, and closes the stream
-- once nothing reaches the cell of settings.
data Handle = Handle
  { handleName :: String
  , handleStream :: !Int
  , handleMode :: !IOMode
  , handleSettings :: !(Ref Settings)
  }

instance Eq Handle where
  a == b = valueSame (handleSettings a) (handleSettings b)

instance Show Handle where
  show handle = "{handle: " ++ handleName handle ++ "}"

-- | The part of a handle that can change.
data Settings = Settings
  { status :: !Status
  , buffering :: !BufferMode
  , encoding :: !(Maybe TextEncoding) -- ^ 'Nothing' in binary mode.
  }

-- | A handle is semi-closed while its contents are being read lazily.
data Status = Open | SemiClosed | Closed
  deriving Eq

-- | What a file is opened for. The machine numbers its modes in this order.
data IOMode = ReadMode | WriteMode | AppendMode | ReadWriteMode
  deriving (Eq, Ord, Enum, Ix, Read, Show)

-- | When output is written out.
data BufferMode = NoBuffering | LineBuffering | BlockBuffering (Maybe Int)
  deriving (Eq, Ord, Read, Show)

-- | A way to turn characters into bytes: its name, and the action that makes a stream use it.
data TextEncoding = TextEncoding { textEncodingName :: String, applyEncoding :: Int -> IO () }

instance Show TextEncoding where
  show = textEncodingName

-- | How a file ends its lines.
data Newline = LF | CRLF
  deriving (Eq, Ord, Read, Show)

-- | The line ends that a handle reads and writes.
data NewlineMode = NewlineMode { inputNL :: Newline, outputNL :: Newline }
  deriving (Eq, Ord, Read, Show)
