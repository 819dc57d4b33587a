export interface CaptureMessages {}
