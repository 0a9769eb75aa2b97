using Firebox.Cli;

return Tool.Run(args, new Terminal(Console.Out, Console.Error, Interactive: !Console.IsErrorRedirected));
