//! The Haskell front end of gmc: finds modules and runs each through its stages.
