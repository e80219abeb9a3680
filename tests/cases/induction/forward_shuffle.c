// expect: complete. Each card that is left can come next.
#include <gamut.h>

/* @coverage
 *   yields deck[52];
 *   covers forall(i, 0, 52, deck[i] < 52 && forall(j, 0, i, deck[i] != deck[j]));
 */
void deal(gamut_source *src, uint8_t *deck)
{
    for (int i = 0; i < 52; i++)
        deck[i] = (uint8_t)i;
    for (int i = 0; i < 51; i++) {
        int j = gamut_range(src, i, 51);
        uint8_t t = deck[i];
        deck[i] = deck[j];
        deck[j] = t;
    }
}
