/* C expressions as text, with parentheses only where they are needed or customary. */
#ifndef GAMUT_REPAIR_C_PHRASE_H
#define GAMUT_REPAIR_C_PHRASE_H

#include "repair/c/page.h"

/* How tightly an expression holds together, loosest first. */
typedef enum Tightness {
    TIGHTNESS_NONE,
    TIGHTNESS_OR,
    TIGHTNESS_AND,
    TIGHTNESS_BITS,
    TIGHTNESS_COMPARISON,
    TIGHTNESS_SHIFT,
    TIGHTNESS_SUM,
    TIGHTNESS_PRODUCT,
    TIGHTNESS_PREFIX,
    TIGHTNESS_ATOM,
} Tightness;

typedef struct Phrase {
    const char *text;
    Tightness tightness;
    PieceType type;
    bool is_number; /* then it is a plain `value`, which converts without a warning */
    Wide value;
} Phrase;

PieceType c_int(void);
PieceType c_unsigned(void);
PieceType c_type_of(const Page *page, const Type *type);

Phrase phrase_atom(const char *text, PieceType type);
Phrase phrase_named(NamedNumber name);
Phrase phrase_of_piece(const Page *page, const Piece *piece);

/* A number in decimal, or by the name of a limit, whose header is then added to `change`. */
Phrase phrase_number(const Page *page, Wide value, Change *change);

/* The text, fit to be an operand of something that binds as tightly as `tightness`. */
const char *phrase_within(const Page *page, Phrase phrase, Tightness tightness);

Phrase phrase_binary(const Page *page, Phrase a, const char *symbol, Phrase b);
Phrase phrase_prefix(const Page *page, const char *prefix, Phrase a, PieceType type);

/* `a + offset`. An offset that `a` has already is folded in, as is a plain decimal number. */
Phrase phrase_offset(const Page *page, Phrase a, Wide offset);

/* The two parts of `base + 3` or `base - 3`. Any other phrase is its own base, with the addend 0.
 */
Phrase phrase_base(const Page *page, Phrase a);
Wide phrase_addend(Phrase a);

/* With a cast, unless the conversion is silent under -Wconversion. */
Phrase phrase_as(const Page *page, Phrase phrase, PieceType type);

/* An edit that puts `phrase` where `piece` stands. */
Edit phrase_replacing(const Page *page, const Piece *piece, Phrase phrase);

#endif
