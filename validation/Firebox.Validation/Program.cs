using System.Runtime.InteropServices;
using Firebox.Cli.Running;

VectorWidth.RestartAtBest();
using var stop = new CancellationTokenSource();
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
var validations = typeof(IValidation).Assembly.GetTypes()
    .Where(type => type.IsClass && !type.IsAbstract && type.IsAssignableTo(typeof(IValidation)))
    .Select(type => (IValidation)Activator.CreateInstance(type)!);
return new ValidationCommand([.. validations.OrderBy(validation => validation.Order)], Console.Out, Console.Error)
    .Run(args, stop.Token);

// The first signal checkpoints the run in hand, and a second ends the process.
void Stop(PosixSignalContext signal)
{
    signal.Cancel = !stop.IsCancellationRequested;
    stop.Cancel();
}
