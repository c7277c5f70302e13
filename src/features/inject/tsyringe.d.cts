export declare const tsyringe: typeof import("tsyringe");
