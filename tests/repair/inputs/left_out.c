// patch: exact. A case, an alternative and a member are each left out.
#include <stdint.h>
#include <stdlib.h>

enum step { PUSH, POP, CLEAR };

/* @coverage requires count >= 0; yields steps[count]; covers true; */
void script(enum step *steps, int count)
{
    for (int i = 0; i < count; i++) {
        switch (rand() % 2) {
        case 0:
            steps[i] = PUSH;
            break;
        default:
            steps[i] = POP;
            break;
        }
    }
}

/* @coverage
 *   requires size >= 0;
 *   yields   name[size];
 *   covers   forall(i, 0, size, name[i] == '_' || (name[i] >= 'a' && name[i] <= 'z'));
 */
void name_of(char *name, int size)
{
    for (int i = 0; i < size; i++)
        name[i] = (char)('a' + rand() % 26);
}

struct pixel {
    uint8_t grey, layer;
};

/* @coverage covers result.layer < 4; */
struct pixel pixel(void)
{
    struct pixel made = {0};
    made.grey = (uint8_t)rand(); /* any shade */
    return made;
}
