namespace Spectrum3D.Engine.Priors;

/// <summary>The parameters that a model's parts have declared. A part keeps the index that it is given, and reads its value there.</summary>
/// <param name="learned">Priors that take the place of the declared ones of the same name.</param>
internal sealed class ParameterList(IReadOnlyDictionary<string, Parameter> learned)
{
    private readonly List<Parameter> parameters = [];

    public int Count => parameters.Count;

    public Parameter this[int index] => parameters[index];

    /// <summary>The index of the parameter of this name, which is added if no part has declared it yet.</summary>
    public int Declare(Parameter parameter)
    {
        if (IndexOf(parameter.Name) is >= 0 and int index)
        {
            return index;
        }

        parameters.Add(parameter.IsFixed ? parameter : learned.GetValueOrDefault(parameter.Name, parameter));
        return parameters.Count - 1;
    }

    public int IndexOf(string name) => parameters.FindIndex(parameter => parameter.Name == name);

    public Parameter[] ToArray() => [.. parameters];
}
