namespace Evolve.Evolution;

/// <summary>A problem that knows what its genes mean, and so which champions of other runs it can take over.</summary>
internal interface IHeritable
{
    /// <summary>Those that evolve. A recording shows the genome's own body, at rest in the first frame.</summary>
    IReadOnlyList<BodyParameter> BodyParameters => [];

    /// <summary>
    /// What gives the genes their meaning: for each setting's key, the part of its value that does, as text. A genome
    /// carries over to another problem of the same model only if all of these are equal.
    /// </summary>
    IReadOnlyList<(string Key, string Meaning)> GeneMeaning(Genome genome);

    /// <summary>
    /// A champion of a problem with the same <see cref="GeneMeaning"/> but perhaps other <see cref="BodyParameters"/>,
    /// as a genome of this one. One that does not fit is left as it is.
    /// </summary>
    /// <param name="genome">The champion's.</param>
    /// <param name="measures">The champion's, by name. They include the parameters that evolved.</param>
    Genome Adopt(Genome genome, IReadOnlyDictionary<string, double> measures) => genome;
}
