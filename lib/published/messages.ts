export interface PublishedMessages {}
