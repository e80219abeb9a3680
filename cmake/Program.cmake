# The program: a thin `gamut`, and the engine library that it loads when a file needs checking.
