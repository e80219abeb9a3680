/* The executor's C library, as text for clang to compile for the checked program's target. */
#include "executor/ir/image.h"

#define PART(name) ".incbin \"" GAMUT_LIBRARY_DIRECTORY "/" name "\"\n"

__asm__(".pushsection .rodata\n"
        ".globl library_source\n"
        ".hidden library_source\n"
        "library_source:\n" PART("strings.inc") PART("numbers.inc") PART("format.inc")
            PART("draws.inc") ".byte 0\n.popsection");
