// expect: not complete. The terminator is written past the block.
#include <gamut.h>
#include <stdlib.h>
#include <string.h>

/* @coverage
 *   yields string(result);
 *   covers strlen(result) <= 3 && forall(i, 0, strlen(result), result[i] == 'a');
 */
char *no_room_for_nul(gamut_source *src)
{
    int size = gamut_range(src, 0, 3);
    char *text = malloc((size_t)size);
    for (int i = 0; i < size; i++)
        text[i] = 'a';
    text[size] = '\0';
    return text;
}
