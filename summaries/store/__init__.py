"""Where summaries are kept: SQLite stores, and packs that move them between machines."""
