// Shortest paths in a sparse graph with a binary heap.
// quick: 3
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>

#define NODES 8000
#define DEGREE 6

typedef struct {
    int to, weight, next;
} Edge;

typedef struct {
    int distance, node;
} Item;

Edge edges[NODES * DEGREE + 1];
Item heap[NODES * DEGREE + 1];
int first[NODES], distance[NODES], heap_size;

void push(Item item) {
    int i = heap_size++;
    while (i > 0 && heap[(i - 1) / 2].distance > item.distance) {
        heap[i] = heap[(i - 1) / 2];
        i = (i - 1) / 2;
    }
    heap[i] = item;
}

Item pop(void) {
    Item top = heap[0], last = heap[--heap_size];
    int i = 0, child;
    while ((child = 2 * i + 1) < heap_size) {
        if (child + 1 < heap_size && heap[child + 1].distance < heap[child].distance)
            child++;
        if (last.distance <= heap[child].distance)
            break;
        heap[i] = heap[child];
        i = child;
    }
    heap[i] = last;
    return top;
}

long shortest_paths(int source) {
    long sum = 0;
    for (int v = 0; v < NODES; v++)
        distance[v] = INT_MAX;
    distance[source] = 0;
    push((Item){0, source});
    while (heap_size) {
        Item at = pop();
        if (at.distance > distance[at.node])
            continue;
        sum += at.distance;
        for (int e = first[at.node]; e; e = edges[e].next) {
            int through = at.distance + edges[e].weight;
            if (through < distance[edges[e].to]) {
                distance[edges[e].to] = through;
                push((Item){through, edges[e].to});
            }
        }
    }
    return sum;
}

int main(int argc, char **argv) {
    int sources = argc > 1 ? atoi(argv[1]) : 220;
    unsigned long seed = 17;
    for (int e = 1; e <= NODES * DEGREE; e++) {
        seed = seed * 2862933555777941757 + 3037000493;
        edges[e] = (Edge){(seed >> 40) % NODES, 1 + (seed >> 20) % 100, first[e % NODES]};
        first[e % NODES] = e;
    }
    long total = 0;
    for (int s = 0; s < sources; s++)
        total += shortest_paths(s * 13 % NODES);
    printf("%ld\n", total);
    return 0;
}
