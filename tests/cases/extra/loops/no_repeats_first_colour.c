// expect: incomplete. The first stripe never has colour 0.
#include <stdlib.h>

#define COLOURS 6

/* @coverage
 *   requires length >= 0;
 *   yields   stripes[length];
 *   exactly  forall(i, 0, length, stripes[i] < COLOURS) &&
 *            forall(i, 1, length, stripes[i] != stripes[i - 1]);
 */
void no_repeats(unsigned char *stripes, int length)
{
    int previous = 0;
    for (int i = 0; i < length; i++) {
        int colour;
        do {
            colour = rand() % COLOURS;
        } while (colour == previous);
        stripes[i] = (unsigned char)colour;
        previous = colour;
    }
}
