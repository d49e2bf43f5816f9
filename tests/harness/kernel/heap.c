/* Counts allocations, by taking the place of the C library's functions for libzlg too. */
#include <stdlib.h>

#include "suite.h"

void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *block, size_t size);
void __libc_free(void *block);

_Atomic int allocations, live_blocks;

void *malloc(size_t size)
{
	allocations++;
	live_blocks++;
	return __libc_malloc(size);
}

void *calloc(size_t count, size_t size)
{
	allocations++;
	live_blocks++;
	return __libc_calloc(count, size);
}

void *realloc(void *block, size_t size)
{
	allocations++;
	live_blocks += !block;
	return __libc_realloc(block, size);
}

void free(void *block)
{
	live_blocks -= !!block;
	__libc_free(block);
}
