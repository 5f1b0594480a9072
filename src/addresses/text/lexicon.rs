//! The words that addresses are made of, in English, French, German and Spanish, without case or accents.

use std::collections::HashMap;
use std::sync::LazyLock;

use super::slip::is_slip;

/// What a word can be. Many can be several things: "st" is a street or a saint, and "e" is east or a letter.
pub type Roles = u16;

/// A kind of street that comes before its name: "rue".
pub const KIND_BEFORE: Roles = 1;
/// A kind of street that comes after its name: "road".
pub const KIND_AFTER: Roles = 1 << 1;
pub const KIND: Roles = KIND_BEFORE | KIND_AFTER;
/// A word of a language that writes the house number after the street.
pub const NUMBER_LAST: Roles = 1 << 2;
/// A point of the compass.
pub const SIDE: Roles = 1 << 3;
/// An article or the like, which people drop and add freely.
pub const LINK: Roles = 1 << 4;
/// A rank, without which a person is still the same person.
pub const TITLE: Roles = 1 << 5;
/// A word without which a street is another street: "old", "upper".
pub const QUALIFIER: Roles = 1 << 6;
/// A word that takes a number which is not the house's: "flat", "floor".
pub const UNIT: Roles = 1 << 7;
/// A word that shows its part of the line to be no town: a trade, a note for the driver, a country.
pub const ASIDE: Roles = 1 << 8;
pub const NUMBER_SIGN: Roles = 1 << 9;
/// It starts the part of a town's name that is often left out: "am Main", "sur Seine".
pub const TOWN_TAIL: Roles = 1 << 10;

/// The kinds of street that German joins to the name.
pub const JOINED_KINDS: [&str; 15] = [
    "strasse", "str", "weg", "platz", "pl", "gasse", "allee", "ring", "damm", "ufer", "chaussee", "pfad", "steige",
    "steig", "stieg",
];

/// Spellings that bars join mean the same, and are compared as the first. Two meanings may share a short form, as
/// "saint" and "street" do, since no two streets differ by that alone.
const WORDS: &[(Roles, &str)] = &[
    (0, "st|saint|sankt|street|strasse|str dr|drive|drv|docteur|doctor|doktor|doctora|dra pl|place|platz|plaza"),
    (0, "av|avenue|avenida allee|all via ste|sainte sta|santa sto|santo mt|mont|mount ft|fort"),
    (0, "mtre|maitre ntra|nuestra sra|senora fco|francisco hnos|hermanos frs|freres ctr|center|centre broadway|bway"),
    (KIND, "av|avenue|ave|aven bd|boulevard|blvd|bld|boul|bvd|blv|bulevar pl|place sq|square|sqr"),
    (KIND, "allee|all|allees passage|pass|psg|pas promenade|prom route|rte|rt chaussee|chs esplanade|esp plaza"),
    (
        KIND_BEFORE,
        "rue|r|rua impasse|imp chemin|ch|che|chem quai|qu|qua cours|crs cour ruelle|rle sentier|sente|sen voie cite \
         montee|mte traverse|trav|tra faubourg|fg|fbg|faub residence|res lotissement|lot hameau|ham|hm villa|vla \
         rpt|rondpoint|rdpt parvis clos mail venelle escalier rampe descente lieudit|ld|ldt",
    ),
    (
        KIND_BEFORE | NUMBER_LAST,
        "calle|c|cl|cll|carrer av|avenida|avda|avd|avinguda pl|plaza|pza|pz|plza|plz|placa|praca|pca ronda|rda via \
         paseo|po|pso|ps|p|passeig camino|cno|cmno|cami carretera|ctra|crta|carr travesia|trva|travessa|tv|travessera \
         glorieta|gta pasaje|pje|psje|passatge callejon|cjon rambla|rbla urbanizacion|urb poligono|pol|pg cuesta \
         costanilla alameda largo estrada rua rotonda|rotunda lugar beco viela",
    ),
    (
        KIND_AFTER,
        "st|street rd|road dr|drive|drv ln|lane ct|court|crt ter|terrace|terr|tce pkwy|parkway|pky hwy|highway \
         cir|circle cres|crescent way|wy close trl|trail aly|alley gdns|gardens row mews walk tpke|turnpike \
         expy|expressway loop grove|gr",
    ),
    (KIND_AFTER | NUMBER_LAST, "st|strasse|str weg|wg pl|platz gasse ring damm ufer pfad steige steig stieg"),
    (NUMBER_LAST, "am an im in auf zum zur hinter unter vor beim bei"),
    (SIDE, "n|north s|south e|east w|west ne|northeast nw|northwest se|southeast sw|southwest"),
    (LINK, "de du des d la le les l et au aux a del el los las y i dels da do dos das der die dem den und of the and"),
    (
        TITLE,
        "gal|general|gen|gral mal|marechal pdt|president|pres|presidente dr|docteur|doctor|doktor|doctora|dra \
         prof|professeur|professor|profesor|pr cdt|commandant|cmdt|comandante col|colonel|coronel cpt|capitaine|capitan \
         lt|lieutenant|teniente amiral|almirante mgr|monseigneur abbe bgm|burgermeister|buergermeister don dona pintor \
         poeta alcalde maestro am an im in auf zum zur beim bei",
    ),
    (
        QUALIFIER,
        "st|saint|sankt ste|sainte san sta|santa sto|santo old new little great upper lower ancien|anc ancienne vieux \
         vieille petit|pt petite|pte grand|gd grande|gde haut haute bas basse neuf neuve nouveau nouvelle nord sud est \
         ouest alte alter altes alten neue neuer neues neuen obere oberer oberen untere unterer unteren kleine|kl \
         kleiner grosse grosser hintere hinterer vordere vorderer mittlere mittlerer innere aussere|aeussere hinter unter \
         vor nueva nuevo vieja viejo alta alto baja gran norte sur este oeste",
    ),
    (
        UNIT | ASIDE,
        "apt apartment appt app appartement flat unit suite floor fl flr level room rm bldg building box etage etg bat \
         batiment esc escalier porte bureau bp cs tsa cedex lot code digicode og stock whg wohnung zimmer geb gebaude \
         postfach top piso planta puerta pta portal bloque escalera local nave apto apartado oficina km tel",
    ),
    (
        ASIDE,
        "chez co attn care bei rdc rez gauche droite fond interphone sonner entree face derriere eg ug dg links rechts \
         hinterhaus vorderhaus hinterhof eingang erdgeschoss obergeschoss klingel bajo bajos atico entresuelo principal \
         izq izda izquierda dcha derecha ground rear front basement entrance door lobby ring mr mrs ms mme mlle monsieur \
         madame herr frau sr sra sarl sas eurl gmbh kg ag sl ltd inc llc boulangerie boucherie pharmacie cafe bar \
         restaurant hotel garage ecole magasin residence immeuble zi za zac backerei apotheke metzgerei firma praxis \
         panaderia farmacia restaurante tienda edificio bakery pharmacy shop store office france deutschland germany \
         allemagne espana spain espagne usa united uk england belgique belgium suisse schweiz switzerland osterreich \
         austria portugal brasil canada mexico arrondissement arr",
    ),
    (NUMBER_SIGN, "no n nr num numero number nummer hausnr hausnummer"),
    (TOWN_TAIL, "am an im in ob bei sur sous en les le la de del du upon on"),
];

/// Numbers that streets' names spell out, from 1.
const NUMBERS: [&str; 23] = [
    "first premier primero primera",
    "second deux dos segundo segunda ii",
    "third trois tres iii",
    "fourth quatre cuatro iv",
    "fifth cinq cinco",
    "sixth six seis vi",
    "seventh sept siete vii",
    "eighth huit ocho viii",
    "ninth nueve ix",
    "tenth dix diez",
    "eleventh onze once xi",
    "twelfth douze doce xii",
    "thirteenth treize trece xiii",
    "fourteenth quatorze catorce xiv",
    "fifteenth quinze quince xv",
    "sixteenth seize xvi",
    "seventeenth xvii",
    "eighteenth xviii",
    "nineteenth xix",
    "twentieth vingt veinte xx",
    "xxi",
    "xxii",
    "xxiii",
];

pub struct Entry {
    /// The form in which it is compared.
    pub text: String,
    pub roles: Roles,
}

static LEXICON: LazyLock<HashMap<&str, Entry>> = LazyLock::new(|| {
    let mut lexicon: HashMap<&str, Entry> = HashMap::new();
    for (spellings, number) in NUMBERS.iter().zip(1..) {
        lexicon.extend(spellings.split(' ').map(|word| (word, Entry { text: number.to_string(), roles: 0 })));
    }
    for &(roles, words) in WORDS {
        for group in words.split(' ') {
            let first = group.split('|').next().unwrap_or(group);
            let text = lexicon.get(first).map_or(first, |entry| &entry.text).to_owned();
            for word in group.split('|') {
                lexicon.entry(word).or_insert_with(|| Entry { text: text.clone(), roles: 0 }).roles |= roles;
            }
        }
    }
    lexicon
});

pub fn look_up(word: &str) -> Option<&'static Entry> {
    LEXICON.get(word)
}

/// Whether a word is one slip away from a kind of street. The "ss" of "Straße" is one key, and so one letter.
pub fn is_misspelt(word: &str, kind: &str) -> bool {
    match kind {
        "strasse" => is_slip(word, kind) || is_slip(&word.replace("ss", "s"), "strase"),
        "str" => matches!(word, "st" | "srt" | "sr"),
        "rue" | "weg" => strsim::osa_distance(word, kind) == 1,
        _ => is_slip(word, kind),
    }
}

/// The kinds of street and the sides that a word may be a misspelling of.
pub fn misspelt(word: &str) -> Vec<&'static Entry> {
    static MEANT: LazyLock<Vec<(&str, &Entry)>> = LazyLock::new(|| {
        let is_whole = |word: &str| word.len() >= 4 || matches!(word, "rue" | "weg");
        let mut meant: Vec<_> = LEXICON.iter().map(|(word, entry)| (*word, entry)).collect();
        meant.retain(|(word, entry)| entry.roles & (KIND | SIDE) != 0 && is_whole(word));
        meant.sort_by_key(|(word, _)| *word);
        meant
    });
    MEANT.iter().filter(|(kind, _)| is_misspelt(word, kind)).map(|(_, entry)| *entry).collect()
}
