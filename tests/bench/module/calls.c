// SPDX-License-Identifier: MIT OR GPL-2.0
/*
 * Counts the guest's system calls, at two instructions each. This kernel has no tracing, and
 * ptrace would change the times. It relies on one CPU and no page-table isolation.
 */
#include <asm/msr.h>

#include "bench.h"

u64 system_calls, kernel_entry;

/* It runs on the caller's stack and registers, and so touches neither. */
void counting_entry(void);
asm(".pushsection .text\n"
    "counting_entry:\n"
    "	incq system_calls(%rip)\n"
    "	jmp *kernel_entry(%rip)\n"
    ".popsection");

void calls_add(void)
{
	rdmsrl(MSR_LSTAR, kernel_entry);
	wrmsrl(MSR_LSTAR, (u64)counting_entry);
}
