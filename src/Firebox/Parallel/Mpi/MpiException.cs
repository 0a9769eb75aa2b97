namespace Firebox.Parallel;

/// <summary>MPI cannot be used; the message is written for the user.</summary>
internal sealed class MpiException(string message) : Exception(message);
