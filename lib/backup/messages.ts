export interface KeepMessages {}
