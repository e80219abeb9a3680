#include "repair/c/page.h"

#include <ctype.h>
#include <string.h>

Piece *piece_child(const Piece *piece, size_t index)
{
    return index < piece->children.count ? piece->children.items[index] : NULL;
}

Piece *piece_last_child(const Piece *piece)
{
    return piece_child(piece, piece->children.count - 1);
}

size_t piece_index(const Piece *piece)
{
    size_t index = 0;
    while (piece->parent->children.items[index] != piece)
        index++;
    return index;
}

bool piece_is_expression(const Piece *piece)
{
    return piece->kind >= PIECE_MACRO;
}

bool piece_is_operator(const Piece *piece, const char *symbol)
{
    return piece && piece->kind == PIECE_BINARY && string_equal(piece->name, symbol);
}

/* The body of a `do` comes first, and that of any other loop last. */
static bool is_loop_body(const Piece *piece)
{
    const Piece *loop = piece->parent, *last = piece_last_child(loop);
    bool is_do = loop->children.count == 2 && last->end < loop->end;
    return piece == (is_do ? piece_child(loop, 0) : last);
}

bool piece_is_statement(const Piece *piece)
{
    switch (piece->parent ? piece->parent->kind : PIECE_OTHER) {
    case PIECE_BLOCK:
        return true;
    case PIECE_IF:
        return piece_index(piece) > 0;
    case PIECE_LOOP:
        return is_loop_body(piece);
    case PIECE_SWITCH:
    case PIECE_LABEL:
        return piece == piece_last_child(piece->parent);
    default:
        return false;
    }
}

Piece *piece_statement(Piece *piece)
{
    while (piece && !piece_is_statement(piece))
        piece = piece->parent;
    return piece;
}

bool piece_is_always_run(const Piece *piece)
{
    for (; piece->parent && !piece_is_statement(piece); piece = piece->parent) {
        const Piece *parent = piece->parent;
        bool is_lazy = parent->kind == PIECE_CONDITIONAL || piece_is_operator(parent, "&&") ||
                       piece_is_operator(parent, "||");
        if (parent->kind == PIECE_LOOP || (is_lazy && piece_index(piece) > 0))
            return false;
    }
    return true;
}

const char *piece_receiver(const Page *page, const Piece *piece)
{
    const Piece *parent = piece->parent, *receiver = NULL;
    if (piece->member)
        return piece->member;
    if (parent->kind == PIECE_CALL) {
        const Piece *callee = outline_signature(page->unit, parent->name);
        receiver = callee ? piece_child(callee, piece_index(piece) - 1) : NULL;
    } else if (piece_is_operator(parent, "=")) {
        receiver = piece_child(parent, 0)->kind == PIECE_MEMBER ? piece_child(parent, 0) : NULL;
    }
    return receiver && receiver->name[0] ? receiver->name : "value";
}

static void add_all(Arena *arena, Pieces *pieces, Piece *piece)
{
    PUSH(arena, *pieces, piece);
    EACH(child, piece->children)
        add_all(arena, pieces, *child);
}

Pieces piece_all(Arena *arena, Piece *root)
{
    Pieces pieces = {0};
    add_all(arena, &pieces, root);
    return pieces;
}

Piece *piece_at(Piece *root, size_t start, size_t end)
{
    EACH(child, root->children)
        if ((*child)->start <= start && end <= (*child)->end && root->kind != PIECE_MACRO)
            return piece_at(*child, start, end);
    return root;
}

Piece *piece_function(const Piece *piece)
{
    Piece *root = piece->parent;
    while (root->parent)
        root = root->parent;
    return root;
}

const char *c_declaration(Arena *arena, const char *type, const char *name)
{
    return string_format(arena, "%s%s%s", type, string_ends_with(type, "*") ? "" : " ", name);
}

const char *page_slice(const Page *page, size_t start, size_t end)
{
    return string_slice(page->arena, page->file->bytes + start, end > start ? end - start : 0);
}

const char *page_text(const Page *page, const Piece *piece)
{
    return page_slice(page, piece->start, piece->end);
}

bool page_is_hole(const Page *page, const Piece *piece)
{
    return piece->kind == PIECE_MACRO && string_starts_with(page_text(page, piece), "GAMUT_HOLE");
}

size_t page_line_start(const Page *page, size_t offset)
{
    while (offset > 0 && page->file->bytes[offset - 1] != '\n')
        offset--;
    return offset;
}

const char *page_indent(const Page *page, size_t offset)
{
    size_t start = page_line_start(page, offset), end = start;
    while (end < offset && (page->file->bytes[end] == ' ' || page->file->bytes[end] == '\t'))
        end++;
    return page_slice(page, start, end);
}

/* Where `text` next stands from `offset` on, or the file's size. */
static size_t find(const Page *page, size_t offset, const char *text)
{
    const char *bytes = page->file->bytes;
    const char *found = memmem(bytes + offset, page->file->size - offset, text, strlen(text));
    return found ? (size_t)(found - bytes) : page->file->size;
}

static bool stands_at(const Page *page, size_t offset, const char *text)
{
    return offset + strlen(text) <= page->file->size &&
           memcmp(page->file->bytes + offset, text, strlen(text)) == 0;
}

size_t page_skip_blank(const Page *page, size_t offset)
{
    while (offset < page->file->size) {
        if (stands_at(page, offset, "/*"))
            offset = find(page, offset + 2, "*/") + 2;
        else if (stands_at(page, offset, "//"))
            offset = find(page, offset, "\n");
        else if (isspace((unsigned char)page->file->bytes[offset]))
            offset++;
        else
            return offset;
    }
    return page->file->size;
}

size_t page_trim_back(const Page *page, size_t offset)
{
    while (offset > 0 && isspace((unsigned char)page->file->bytes[offset - 1]))
        offset--;
    return offset;
}

size_t page_statement_end(const Page *page, const Piece *statement)
{
    size_t next = page_skip_blank(page, statement->end);
    bool is_closed = statement->kind == PIECE_BLOCK || stands_at(page, statement->end - 1, ";");
    return !is_closed && stands_at(page, next, ";") ? next + 1 : statement->end;
}

/* The new line goes in alphabetical order among the first run of `#include <...>` lines. */
void page_include(const Page *page, const char *header, Change *change)
{
    const char *line = string_format(page->arena, "#include <%s>", header);
    size_t limit = page->outline.generator->start;
    if (find(page, 0, line) < limit)
        return;
    size_t at = find(page, 0, "#include <");
    at = at < limit ? at : find(page, 0, "#include");
    if (at >= limit)
        at = stands_at(page, 0, "\xEF\xBB\xBF") ? 3 : 0;
    while (stands_at(page, at, "#include <") &&
           strcmp(page_slice(page, at, find(page, at, "\n")), line) < 0)
        at = find(page, at, "\n") + 1;
    const char *text = string_format(page->arena, "%s%s", line, page->style.line_end);
    EACH(edit, *change)
        if (string_equal(edit->text, text))
            return;
    PUSH(page->arena, *change, (Edit){at, at, text});
}

static const char *indent_unit(const Page *page, const Piece *body)
{
    const Piece *first = piece_child(body, 0);
    if (!first || page_line_start(page, first->start) == page_line_start(page, body->start))
        return find(page, 0, "\n\t") < page->file->size ? "\t" : "    ";
    const char *inner = page_indent(page, first->start), *outer = page_indent(page, body->end - 1);
    return strlen(inner) > strlen(outer) ? inner + strlen(outer) : "    ";
}

/* Each `if` of the file's functions has a vote on braces. */
static void learn_braces(Page *page)
{
    int own_line = 0, lone = 0;
    Pieces pieces = piece_all(page->arena, page->outline.generator);
    EACH(helper, page->outline.helpers)
        add_all(page->arena, &pieces, *helper);
    EACH(piece, pieces) {
        if (!piece_is_statement(*piece) || (*piece)->parent->kind == PIECE_BLOCK ||
            (*piece)->parent->kind == PIECE_LABEL || (*piece)->kind == PIECE_IF)
            continue;
        if ((*piece)->kind != PIECE_BLOCK) {
            lone--;
            continue;
        }
        lone += (*piece)->children.count == 1;
        own_line +=
            page_trim_back(page, (*piece)->start) < page_line_start(page, (*piece)->start) ? 1 : -1;
    }
    page->style.always_braces = lone > 0;
    page->style.brace_on_own_line = own_line > 0;
}

static size_t widest_line(const Page *page)
{
    enum { NARROW = 80, WIDE = 100 };
    for (size_t at = 0, end; at < page->file->size; at = end + 1)
        if ((end = find(page, at, "\n")) - at > NARROW + 1)
            return WIDE;
    return NARROW;
}

bool page_open(Page *page, Unit *unit, const Spec *spec)
{
    *page = (Page){
        unit->arena, unit, spec, unit_input(unit, spec->place.file), outline_of(unit, spec), {0}};
    const Piece *body = page->outline.generator ? piece_last_child(page->outline.generator) : NULL;
    if (!body || body->kind != PIECE_BLOCK)
        return false;
    size_t line_end = find(page, page->outline.generator->start, "\n");
    line_end = line_end < page->file->size ? line_end : find(page, 0, "\n");
    bool is_tight =
        find(page, 0, "if(") < page->file->size && find(page, 0, "if (") == page->file->size;
    page->style =
        (Style){.line_end = line_end && stands_at(page, line_end - 1, "\r\n") ? "\r\n" : "\n",
                .indent = indent_unit(page, body),
                .gap = is_tight ? "" : " ",
                .width = widest_line(page)};
    learn_braces(page);
    return true;
}
