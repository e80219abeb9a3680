// expect: complete
#include <gamut.h>
#include <stdbool.h>
#include <stdlib.h>

typedef enum { F_ATOM, F_NOT, F_AND, F_OR } connective;

typedef struct formula formula;
struct formula {
    connective tag;
    union {
        unsigned atom;
        formula *negated;
        struct {
            formula *lhs, *rhs;
        } pair;
    } u;
};

static formula *mk(connective tag)
{
    formula *f = calloc(1, sizeof(formula));
    if (f == NULL)
        exit(1);
    f->tag = tag;
    return f;
}

static bool well_formed(const formula *f, unsigned atoms, int depth)
{
    if (f == NULL || depth < 0)
        return false;
    if (f->tag == F_ATOM)
        return f->u.atom < atoms;
    if (f->tag == F_NOT)
        return well_formed(f->u.negated, atoms, depth - 1);
    return well_formed(f->u.pair.lhs, atoms, depth - 1) &&
           well_formed(f->u.pair.rhs, atoms, depth - 1);
}

/* @coverage
 *   requires atoms >= 1 && atoms <= 26 && depth >= 0;
 *   exactly  well_formed(result, atoms, depth);
 */
formula *random_formula(unsigned atoms, int depth)
{
    formula *f = mk(depth > 0 ? (connective)(rand() % 4) : F_ATOM);
    switch (f->tag) {
    case F_ATOM:
        f->u.atom = (unsigned)rand() % atoms;
        break;
    case F_NOT:
        f->u.negated = random_formula(atoms, depth - 1);
        break;
    case F_AND:
    case F_OR:
        f->u.pair.lhs = random_formula(atoms, depth - 1);
        f->u.pair.rhs = random_formula(atoms, depth - 1);
        break;
    }
    return f;
}
