use lv2_manifest::Library;
use lv2_sdk::Plugin;
use oxrdf::{Term, Triple};

pub const PACKAGE: &[(&str, &str)] = &[("name", "test"), ("version", "1.2.3")];

pub struct Graph(pub Vec<Triple>);

impl Graph {
    pub fn of<P: Plugin>() -> Self {
        Self::read(&Library::of(&[P::LAYOUT], PACKAGE).unwrap())
    }

    pub fn read(library: &Library) -> Self {
        let mut triples = Vec::new();
        for file in library.turtle_files("test.so") {
            let parser = oxttl::TurtleParser::new()
                .with_base_iri("file:///bundle/")
                .unwrap();
            let parsed = parser.for_slice(file.text()).collect::<Result<Vec<_>, _>>();
            triples.extend(parsed.unwrap_or_else(|error| panic!("{error}\n{}", file.text())));
        }
        Self(triples)
    }

    /// The subject with this `lv2:symbol` that is a port or a group.
    pub fn symbol(&self, symbol: &str) -> Term {
        let mut named = self.0.iter().filter(|it| {
            short(&it.predicate.clone().into()) == "symbol" && short(&it.object) == symbol
        });
        let subjects = named.by_ref().map(|it| Term::from(it.subject.clone()));
        subjects
            .into_iter()
            .find(|it| !self.objects(it, "type").is_empty())
            .unwrap_or_else(|| panic!("no {symbol}"))
    }

    /// The objects of a predicate, which is named by the end of its URI.
    pub fn objects(&self, subject: &Term, predicate: &str) -> Vec<Term> {
        let mut objects = Vec::new();
        for triple in self
            .0
            .iter()
            .filter(|it| Term::from(it.subject.clone()) == *subject)
        {
            if short(&triple.predicate.clone().into()) == predicate
                && !objects.contains(&triple.object)
            {
                objects.push(triple.object.clone());
            }
        }
        objects
    }

    /// The objects in short, joined by commas. A blank node is its own objects, in brackets.
    pub fn get(&self, subject: &Term, predicate: &str) -> String {
        let objects: Vec<_> = self
            .objects(subject, predicate)
            .iter()
            .map(|it| self.show(it))
            .collect();
        objects.join(", ")
    }

    /// Asserts several predicates of the port or group with a symbol.
    #[track_caller]
    pub fn check(&self, symbol: &str, facts: &[(&str, &str)]) {
        self.check_subject(&self.symbol(symbol), facts);
    }

    #[track_caller]
    pub fn check_subject(&self, subject: &Term, facts: &[(&str, &str)]) {
        for (predicate, expected) in facts {
            assert_eq!(self.get(subject, predicate), *expected, "{predicate}");
        }
    }

    fn show(&self, term: &Term) -> String {
        if !term.is_blank_node() {
            return short(term);
        }
        let about = self
            .0
            .iter()
            .filter(|it| Term::from(it.subject.clone()) == *term);
        format!(
            "[{}]",
            about
                .map(|it| self.show(&it.object))
                .collect::<Vec<_>>()
                .join(" ")
        )
    }
}

pub fn uri(text: &str) -> Term {
    oxrdf::NamedNode::new(text).unwrap().into()
}

fn short(term: &Term) -> String {
    match term {
        Term::NamedNode(uri) => uri.as_str().rsplit(['#', '/']).next().unwrap().into(),
        Term::Literal(literal) => match literal.language() {
            Some(language) => format!("{}@{language}", literal.value()),
            None => literal.value().into(),
        },
        other => other.to_string(),
    }
}
