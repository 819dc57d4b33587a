export interface MediaMessages {}
