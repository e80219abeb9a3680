// expect: complete. A drawn NUL ends the string, so the shorter ones come out too.
#include <gamut.h>
#include <string.h>

/* @coverage
 *   yields string(text);
 *   covers strlen(text) <= 2;
 */
void early_nul(gamut_source *src, char *text)
{
    text[0] = (char)gamut_bits(src, 8);
    text[1] = (char)gamut_bits(src, 8);
    text[2] = '\0';
}
