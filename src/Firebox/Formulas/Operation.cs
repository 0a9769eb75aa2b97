namespace Firebox.Formulas;

internal enum Operation : byte
{
    Constant,
    Coordinate,
    Time,
    Input,
    Negate,
    Not,
    Abs,
    Sqrt,
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Min,
    Max,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Equal,
    NotEqual,
    And,
    Or,
    If,

    /// <summary>A function of one or two numbers, called lane by lane.</summary>
    Function,
}
