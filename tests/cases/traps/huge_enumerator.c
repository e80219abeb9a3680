// expect: complete. The enumerator does not fit an int.
#include <gamut.h>

enum mask { NONE, TOP = 0x80000000u };

/* @coverage exactly result == 0 || result == 1; */
unsigned huge_enumerator(gamut_source *src)
{
    enum mask mask = gamut_bool(src) ? TOP : NONE;
    return mask > 0;
}
