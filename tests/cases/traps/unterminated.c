// expect: not complete. A full buffer has no terminator.
#include <gamut.h>
#include <string.h>

/* @coverage
 *   yields string(result);
 *   covers strcmp(result, "a") == 0 || strcmp(result, "aa") == 0;
 */
char *unterminated(gamut_source *src)
{
    char *text = gamut_alloc(src, 2);
    memset(text, 'a', (size_t)gamut_range(src, 1, 2));
    return text;
}
