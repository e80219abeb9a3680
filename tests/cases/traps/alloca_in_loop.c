// expect: not complete. The words end with the function.
#include <alloca.h>

/* @coverage
 *   requires count >= 1 && count <= 100;
 *   yields words[count], string(words[0]);
 *   covers forall(i, 0, count, words[i][0] == 'a' && words[i][1] == 0);
 */
void alloca_in_loop(char **words, int count)
{
    for (int i = 0; i < count; i++) {
        char *word = alloca(2);
        word[0] = 'a';
        word[1] = 0;
        words[i] = word;
    }
}
