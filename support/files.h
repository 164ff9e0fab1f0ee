/* Whole files and paths. A write either replaces the file or leaves the earlier one whole. */
#pragma once

#include "support/text.h"

enum { LARGEST_FILE = 256 << 20 };

/* A file's bytes, followed by a NUL. */
typedef struct {
    const char *path;
    const char *bytes;
    size_t size;
} Source;

/* The bytes live in the pool. False, after an error, if the file is unreadable or above LARGEST_FILE. */
bool file_read(Pool *pool, const char *path, Source *source, Diag *diag);
/* For files that may not be there, such as those of /proc. */
const char *file_text_or_empty(Pool *pool, const char *path);
bool file_write(const char *path, const char *bytes, size_t size, Diag *diag);
bool file_write_text(const char *path, const char *text, Diag *diag);
/* The same, and executable. */
bool file_write_script(const char *path, const char *text, Diag *diag);
/* Closes the buffer and writes its text. */
bool file_write_buffer(const char *path, Buffer *buffer, Diag *diag);
bool file_copy(const char *from, const char *to, Diag *diag);
/* Tells in advance of the usual reasons for a write to fail. */
bool file_check_writable(const char *path, Diag *diag);
/* True if the file exists with just this content. */
bool file_holds(const char *path, const char *bytes, size_t size);
/* Writes all bytes to a descriptor, or returns false with errno set. */
bool descriptor_write(int descriptor, const char *bytes, size_t size);

bool path_exists(const char *path);
bool path_is_folder(const char *path);
/* True if both exist and are one file, under whatever names. */
bool paths_are_same(const char *one, const char *other);
/* True if the path, which need not exist yet, is the folder or inside it. */
bool path_lies_in(Pool *pool, const char *path, const char *folder);
bool folder_make(const char *path, Diag *diag); /* with its parents */
/* A new folder under TMPDIR, by its absolute path; NULL after an error. */
char *folder_make_temporary(Pool *pool, Diag *diag);
/* With all in it, following no link. */
void folder_remove(const char *path);
/* The sorted names in a folder, without the hidden ones; none if it cannot be read. */
TextList folder_list(Pool *pool, const char *path);
/* `name` itself if it is absolute. */
char *path_join(Pool *pool, const char *folder, const char *name);
/* With its links resolved, if it exists. */
char *path_absolute(Pool *pool, const char *path);
/* The way from a folder to a path. */
char *path_from(Pool *pool, const char *folder, const char *path);
char *path_folder(Pool *pool, const char *path);
char *path_name(Pool *pool, const char *path);
/* Without ".", "..", doubled slashes, and slashes at either end. A path above its start keeps its "..". */
char *path_normal(Pool *pool, const char *path);
