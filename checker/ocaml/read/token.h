/* OCaml's tokens. All of the language is lexed, so that what is outside the subset can be named. */
#ifndef GAMUT_OCAML_READ_TOKEN_H
#define GAMUT_OCAML_READ_TOKEN_H

#include "ocaml/context.h"

typedef enum MlTokenKind {
    ML_TOKEN_END,
    ML_TOKEN_LOWER,          /* a name that starts with a small letter or `_` */
    ML_TOKEN_UPPER,          /* one that starts with a capital */
    ML_TOKEN_TYPE_VARIABLE,  /* 'a */
    ML_TOKEN_NUMBER,         /* of any kind */
    ML_TOKEN_STRING,         /* with no text */
    ML_TOKEN_CHARACTER,      /* with no text */
    ML_TOKEN_SYMBOL,         /* a keyword or punctuation */
    ML_TOKEN_OPERATOR,       /* such as `+`, `::` and `mod` */
    ML_TOKEN_ATTRIBUTE,      /* `[@name`, whose text is the name */
    ML_TOKEN_ITEM_ATTRIBUTE, /* `[@@name` and `[@@@name` */
} MlTokenKind;

typedef struct MlToken {
    MlTokenKind kind;
    const char *text; /* interned */
    Place place;
} MlToken;
typedef VECTOR(MlToken) MlTokens;

/* The tokens of a file, of which only the last is ML_TOKEN_END. */
MlTokens ml_lex(MlContext *context, const char *file, const char *bytes, size_t size);

/* Whether `word` is in the list `words`, which has a space between each two. */
bool ml_word_in(const char *word, const char *words);

/* Whether a word that is spelt like a name cannot be one. */
bool ml_is_keyword(const char *word);

/* Whether the token is a symbol or an operator that is spelt as one of `words`. */
bool ml_token_is(const MlToken *token, const char *words);

/* 1 if the token opens a bracket, such as `(`, `begin` or `[@a`, and -1 if it closes one. */
int ml_token_nesting(const MlToken *token);

#endif
