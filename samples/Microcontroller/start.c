/* The least that starts a C program on QEMU's Cortex-M4 board, mps2-an386. A real board's own software does this. */
#include <stdint.h>

#define COPROCESSOR_ACCESS (*(volatile uint32_t *)0xE000ED88u)
#define TOP_OF_STACK 0x20010000u

/* The C library's: it clears the memory and calls main. */
void _start(void);

static void reset(void)
{
    /* The floating-point unit is off until it is given full access. */
    COPROCESSOR_ACCESS |= 0xFu << 20;
    __asm__ volatile("dsb\n isb");
    _start();
}

/* The processor reads this at address 0. */
__attribute__((section(".vectors"), used)) static const struct {
    uint32_t stack;
    void (*reset)(void);
} vectors = {TOP_OF_STACK, reset};
