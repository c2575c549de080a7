//! Generators and shrinkers of programs for gmc fuzz.
