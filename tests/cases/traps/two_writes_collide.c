// expect: not complete. With an odd count, the second write of the last pass replaces the first.
/* @coverage
 *   requires count >= 100;
 *   yields   items[count];
 *   covers   forall(i, 0, count, 2 * i < count ? items[i] == 1 : items[i] == 0);
 */
void two_writes_collide(int *items, int count)
{
    for (int i = 0; i <= count - 1 - i; i++) {
        items[i] = 1;
        items[count - 1 - i] = 0;
    }
}
