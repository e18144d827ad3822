mod completion;
mod path_completion;
