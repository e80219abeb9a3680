#include "ocaml/read/token.h"

#include <string.h>

bool ml_word_in(const char *word, const char *words)
{
    size_t size = strlen(word);
    if (size == 0)
        return false;
    for (const char *at = strstr(words, word); at; at = strstr(at + 1, word))
        if ((at == words || at[-1] == ' ') && (at[size] == ' ' || at[size] == '\0'))
            return true;
    return false;
}

bool ml_token_is(const MlToken *token, const char *words)
{
    return (token->kind == ML_TOKEN_SYMBOL || token->kind == ML_TOKEN_OPERATOR) &&
           ml_word_in(token->text, words);
}

int ml_token_nesting(const MlToken *token)
{
    if (token->kind == ML_TOKEN_ATTRIBUTE || token->kind == ML_TOKEN_ITEM_ATTRIBUTE ||
        ml_token_is(token, "( [ [| [% { begin struct sig object do"))
        return 1;
    return ml_token_is(token, ") ] |] } end done") ? -1 : 0;
}
