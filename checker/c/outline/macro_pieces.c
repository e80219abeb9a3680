/* The body of a macro has no tree of its own in clang, so its expressions are parsed here:
 *
 *     #define BETWEEN(lo, hi) ((lo) + rand() % ((hi) - (lo) + 1))
 *
 * Whatever is not an expression, such as `do {`, is skipped a token at a time. */
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "c/outline/pieces.h"
#include "c/read/lexer.h"

enum { MOST_TOKENS = 200 };

typedef struct Parser {
    Arena *arena;
    Piece *root;
    Lexemes tokens; /* the last is LEXEME_END */
    size_t at;
} Parser;

static Lexeme peek(const Parser *parser)
{
    return parser->tokens.items[parser->at];
}

static bool accept(Parser *parser, const char *spelling)
{
    bool is_there = lexeme_is(peek(parser), spelling);
    parser->at += is_there;
    return is_there;
}

/* A piece from the token `first` to the last one that was read. NULL if a child is. */
static Piece *close_piece(Parser *parser, PieceKind kind, size_t first, Lexeme name,
                          Pieces children)
{
    const SourceFile *file = parser->root->file;
    Piece *piece = NEW(parser->arena, Piece);
    *piece = (Piece){.kind = kind,
                     .file = file,
                     .start = (size_t)(parser->tokens.items[first].start - file->bytes),
                     .end = (size_t)(parser->tokens.items[parser->at - 1].end - file->bytes),
                     .name = lexeme_spelling(parser->arena, name),
                     .type = {"int", true, INT_MIN, INT_MAX},
                     .children = VECTOR_COPY(parser->arena, children)};
    EACH(child, children) {
        if (!*child)
            return NULL;
        (*child)->parent = piece;
    }
    return piece;
}

#define PIECES(...)                                                                                \
    ((Pieces){(Piece *[]){__VA_ARGS__}, sizeof((Piece *[]){__VA_ARGS__}) / sizeof(Piece *), 0})

static bool is_listed(Lexeme token, const char *list)
{
    size_t size = (size_t)(token.end - token.start);
    for (const char *at = list; (at = strchr(at, ' ')) && at[1]; at++)
        if (size && strncmp(at + 1, token.start, size) == 0 && at[size + 1] == ' ')
            return true;
    return false;
}

/* 0 if the token is no binary operator. */
static size_t precedence_of(Lexeme token)
{
    static const char *const levels[] = {
        " = += -= |= &= ^= ", " ? ",     " || ",  " && ",   " | ", " ^ ", " & ", " == != ",
        " < <= > >= ",        " << >> ", " + - ", " * / % "};
    for (size_t i = 0; i < COUNT_OF(levels); i++)
        if (is_listed(token, levels[i]))
            return i + 1;
    return 0;
}

static Piece *parse_expression(Parser *parser, size_t least);

static Piece *parse_leaf(Parser *parser)
{
    Lexeme token = peek(parser);
    bool is_name = token.kind == LEXEME_WORD && !is_listed(token, " do while for if else return ");
    if (!is_name && token.kind != LEXEME_LITERAL)
        return NULL;
    PieceKind kind = is_name ? PIECE_NAME : *token.start == '"' ? PIECE_STRING : PIECE_NUMBER;
    Piece *piece = close_piece(parser, kind, parser->at++, token, (Pieces){0});
    EACH(parameter, parser->root->children)
        if ((*parameter)->kind == PIECE_VARIABLE && string_equal((*parameter)->name, piece->name))
            piece->declaration = *parameter;
    bool is_character = *token.start == '\'';
    piece->is_constant = kind == PIECE_NUMBER && !strpbrk(piece->name, "\\.");
    piece->value = is_character ? piece->name[1] : (Wide)strtoull(piece->name, NULL, 0);
    piece->type.is_integer = is_name || piece->is_constant;
    return piece;
}

/* `(words)` is a cast if an operand follows that could not go on from an expression. */
static bool skip_cast(Parser *parser)
{
    const Lexeme *token = &parser->tokens.items[parser->at];
    if (!lexeme_is(*token, "(") || token[1].kind != LEXEME_WORD)
        return false;
    do
        token++;
    while (token->kind == LEXEME_WORD || lexeme_is(*token, "*"));
    bool is_closed = lexeme_is(*token++, ")");
    if (!is_closed || token->kind == LEXEME_END ||
        (token->kind == LEXEME_PUNCTUATION && !lexeme_is(*token, "(")))
        return false;
    parser->at = (size_t)(token - parser->tokens.items);
    return true;
}

static Piece *parse_call(Parser *parser, size_t first, Piece *callee)
{
    Pieces children = VECTOR_COPY(parser->arena, PIECES(callee));
    while (!lexeme_is(peek(parser), ")") && (children.count == 1 || accept(parser, ",")))
        PUSH(parser->arena, children, parse_expression(parser, 1));
    return accept(parser, ")")
               ? close_piece(parser, PIECE_CALL, first, parser->tokens.items[first], children)
               : NULL;
}

static Piece *parse_suffixes(Parser *parser, size_t first, Piece *piece)
{
    Lexeme token = peek(parser);
    if (piece && accept(parser, "("))
        return parse_suffixes(parser, first, parse_call(parser, first, piece));
    if (piece && accept(parser, "[")) {
        Piece *index = parse_expression(parser, 1);
        piece = accept(parser, "]")
                    ? close_piece(parser, PIECE_ELEMENT, first, token, PIECES(piece, index))
                    : NULL;
        return parse_suffixes(parser, first, piece);
    }
    if (!piece || !(accept(parser, ".") || accept(parser, "->")) ||
        peek(parser).kind != LEXEME_WORD)
        return piece;
    token = parser->tokens.items[parser->at++];
    return parse_suffixes(parser, first,
                          close_piece(parser, PIECE_MEMBER, first, token, PIECES(piece)));
}

static Piece *parse_operand(Parser *parser)
{
    size_t first = parser->at;
    Lexeme token = peek(parser);
    bool is_cast = skip_cast(parser);
    if (is_cast || (is_listed(token, " - ! ~ * & sizeof ") && ++parser->at)) {
        Piece *operand = parse_operand(parser);
        return close_piece(parser, is_cast ? PIECE_CAST : PIECE_UNARY, first, token,
                           PIECES(operand));
    }
    if (!accept(parser, "("))
        return parse_suffixes(parser, first, parse_leaf(parser));
    Piece *inner = parse_expression(parser, 1);
    return accept(parser, ")")
               ? parse_suffixes(parser, first,
                                close_piece(parser, PIECE_PARENTHESES, first, token, PIECES(inner)))
               : NULL;
}

/* An expression whose operators have at least the precedence `least`, or NULL. */
static Piece *parse_expression(Parser *parser, size_t least)
{
    size_t first = parser->at, level = 0;
    Piece *left = parse_operand(parser);
    while (left && (level = precedence_of(peek(parser))) >= least) {
        Lexeme symbol = parser->tokens.items[parser->at++];
        bool is_choice = lexeme_is(symbol, "?");
        Piece *right = parse_expression(parser, is_choice ? 1 : level + 1);
        Piece *last = is_choice && accept(parser, ":") ? parse_expression(parser, level) : NULL;
        left = is_choice ? close_piece(parser, PIECE_CONDITIONAL, first, symbol,
                                       PIECES(left, right, last))
                         : close_piece(parser, PIECE_BINARY, first, symbol, PIECES(left, right));
    }
    return left;
}

static void adopt(Parser *parser, Piece *child)
{
    child->parent = parser->root;
    PUSH(parser->arena, parser->root->children, child);
}

static void parse_parameters(Parser *parser)
{
    while (peek(parser).kind != LEXEME_END && !accept(parser, ")")) {
        Lexeme token = parser->tokens.items[parser->at++];
        if (token.kind == LEXEME_WORD)
            adopt(parser, close_piece(parser, PIECE_VARIABLE, parser->at - 1, token, (Pieces){0}));
    }
}

Piece *piece_of_macro(Outliner *outliner, CXCursor definition)
{
    Place place = syntax_place(outliner->syntax, definition);
    const SourceFile *file = unit_input(outliner->syntax->unit, place.file);
    if (!file || place.start >= place.end || place.end > file->size)
        return NULL;
    Parser parser = {outliner->arena, &(Piece){.file = file}, .at = 1};
    Lexer lexer = {file->bytes + place.start, file->bytes + place.end};
    do
        PUSH(parser.arena, parser.tokens, lexer_next_code(&lexer));
    while (parser.tokens.items[parser.tokens.count - 1].kind != LEXEME_END);
    parser.root = close_piece(&parser, PIECE_DEFINITION, 0, parser.tokens.items[0], (Pieces){0});
    parser.root->end = place.end;
    if (clang_Cursor_isMacroFunctionLike(definition))
        parse_parameters(&parser);
    while (parser.tokens.count <= MOST_TOKENS && peek(&parser).kind != LEXEME_END) {
        size_t first = parser.at;
        Piece *expression = parse_expression(&parser, 1);
        if (expression)
            adopt(&parser, expression);
        else
            parser.at = first + 1;
    }
    return parser.root;
}
