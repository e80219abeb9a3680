// expect: complete
#include <gamut.h>

/* @coverage
 *   requires n >= 0;
 *   yields   word[n];
 *   exactly  forall(i, 0, n, word[i] == word[n - 1 - i] && word[i] >= 'a' && word[i] <= 'z');
 */
void palindrome(gamut_source *src, char *word, int n)
{
    for (int i = 0, j = n - 1; i <= j; i++, j--)
        word[i] = word[j] = (char)gamut_range(src, 'a', 'z');
}
