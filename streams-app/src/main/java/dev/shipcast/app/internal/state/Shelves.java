package dev.shipcast.app.internal.state;

/**
 * The state of the projects that one task holds. Every key starts with its project.
 *
 * @param ledger the newest state of each defect
 * @param ci the latest builds of each job
 * @param tally the sums of builds per module, release and day
 * @param projects sources, policies, profiles and series
 * @param published what was last published, and the history of each forecast
 */
public record Shelves(Shelf ledger, Shelf ci, Shelf tally, Shelf projects, Shelf published) {
    /** Returns empty shelves on the heap. */
    public static Shelves inMemory() {
        return new Shelves(
                new MemoryShelf(), new MemoryShelf(), new MemoryShelf(), new MemoryShelf(), new MemoryShelf());
    }
}
