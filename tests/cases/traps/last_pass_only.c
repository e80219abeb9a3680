// expect: not sound. Only the element at index 300 breaks the clause.
/* @coverage
 *   requires count >= 0;
 *   yields   items[count];
 *   only     forall(i, 0, count, items[i] < 300);
 */
void last_pass_only(int *items, int count)
{
    for (int i = 0; i < count; i++)
        items[i] = i;
}
