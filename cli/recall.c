#include "cli/recall.h"

#include "cli/language.h"

/* Scanning fewer blobs anew costs less than storing them all again. */
enum { LEAST_NEW_SCANS = 100 };

typedef struct BlobScan {
    const char *id;
    Scan scan;
    WordFilter words;
} BlobScan;
typedef VECTOR(BlobScan) BlobScans;

static void code_include(Codec *codec, Include *include)
{
    code_string(codec, &include->name);
    CODE_NUMBER(codec, include->is_quoted, 1);
    CODE_NUMBER(codec, include->is_data, 1);
}

static void code_blob(Codec *codec, BlobScan *blob)
{
    code_string(codec, &blob->id);
    CODE_NUMBER(codec, blob->scan.has_spec, 1);
    CODE_NUMBER(codec, blob->scan.has_computed_include, 1);
    CODE_NUMBER(codec, blob->scan.has_hidden_lookup, 1);
    CODE_NUMBER(codec, blob->scan.has_pasting, 1);
    CODE_VECTOR(codec, blob->scan.includes, code_include);
    code_bytes(codec, &blob->words.bits, &blob->words.size);
    code_require(codec, blob->words.size > 0);
}

static Text key_of(const Files *files)
{
    Text key = {.arena = files->arena};
    text_format(&key, "scans %s", files->snapshot->root);
    return key;
}

void recall_scans(Files *files, const Store *store)
{
    Text key = key_of(files);
    Codec entry;
    BlobScans blobs = {0};
    if (!store_get(files->arena, store, &key, &entry))
        return;
    CODE_VECTOR(&entry, blobs, code_blob);
    if (!codec_has_read_all(&entry))
        return;
    EACH(blob, blobs) {
        File *twin = NEW(files->arena, File);
        *twin = (File){.scan = &blob->scan, .words = blob->words};
        table_put(&files->remembered, blob->id, twin);
    }
}

static bool is_scanned_blob(const File *file)
{
    return file->staged && file->scan && !file->error && file_role(file->path) != ROLE_OCAML;
}

void remember_scans(Files *files, const Store *store)
{
    size_t fresh = 0;
    EACH(file, files->all)
        fresh += (*file)->bytes && is_scanned_blob(*file) &&
                 !table_has(&files->remembered, (*file)->staged->id);
    if (fresh < LEAST_NEW_SCANS || !store->directory)
        return;
    Text content = {.arena = arena_new()};
    BlobScans blobs = {0};
    EACH(file, files->all)
        if (is_scanned_blob(*file))
            PUSH(content.arena, blobs,
                 (BlobScan){(*file)->staged->id, *(*file)->scan, files_words(files, *file)});
    Codec codec = codec_writing(&content);
    CODE_VECTOR(&codec, blobs, code_blob);
    Text key = key_of(files);
    store_put(store, &key, &content);
    arena_free(content.arena);
}
