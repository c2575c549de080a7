module Shapes.All (module Export) where

import Shapes.Circle as Export
