// expect: not incomplete. The two ends pass each other, so later passes overwrite earlier ones.

/* @coverage
 *   requires count >= 100 && count % 2 == 0;
 *   yields   items[count];
 *   exactly  forall(i, 0, count, items[i] == (2 * i < count ? 2 : 1));
 */
void writes_cross(int *items, int count)
{
    for (int i = 0; i < count; i++) {
        items[i] = 1;
        items[count - 1 - i] = 2;
    }
}
