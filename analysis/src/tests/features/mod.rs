mod completion;
mod path_completion;
mod rename;
