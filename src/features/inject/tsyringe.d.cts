export declare function loadTsyringe(): typeof import("tsyringe");
