// patch: exact. A hole in a loop gets the range that the spec gives each element.
#include <gamut.h>

/* @coverage
 *   requires count >= 0;
 *   yields   word[count];
 *   covers   forall(i, 0, count, word[i] >= 'a' && word[i] <= 'z');
 */
void letters(gamut_source *src, char *word, int count)
{
    for (int i = 0; i < count; i++)
        word[i] = GAMUT_HOLE(src, char);
}
