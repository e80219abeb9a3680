// expect: not complete. The word ends with the function.

/* @coverage
 *   requires count >= 1 && count <= 100;
 *   yields words[count], string(words[0]);
 *   covers forall(i, 0, count, words[i][0] == 'a' && words[i][1] == 0);
 */
void local_kept_by_loop(char **words, int count)
{
    char word[] = "a";
    for (int i = 0; i < count; i++)
        words[i] = word;
}
