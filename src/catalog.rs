//! The list of methods, by topic.

#[cfg(test)]
pub mod tests;

use crate::method::Method;
use crate::methods::{
    basics, classification, commercial, credibility, expenses, exposure, implementation, indication, losses, premium,
    reserving,
};

pub struct Topic {
    pub id: &'static str,
    pub title: &'static str,
    pub methods: &'static [&'static Method],
}

pub static TOPICS: [Topic; 11] = [
    Topic { id: "basics", title: "Basics", methods: basics::METHODS },
    Topic { id: "exposure", title: "Exposure", methods: exposure::METHODS },
    Topic { id: "premium", title: "Premium", methods: premium::METHODS },
    Topic { id: "losses", title: "Losses and trend", methods: losses::METHODS },
    Topic { id: "expenses", title: "Expenses and profit", methods: expenses::METHODS },
    Topic { id: "indication", title: "Overall indication", methods: indication::METHODS },
    Topic { id: "classification", title: "Classification", methods: classification::METHODS },
    Topic { id: "credibility", title: "Credibility", methods: credibility::METHODS },
    Topic { id: "implementation", title: "Market and implementation", methods: implementation::METHODS },
    Topic { id: "commercial", title: "Commercial lines and claims-made", methods: commercial::METHODS },
    Topic { id: "reserving", title: "Reserving", methods: reserving::METHODS },
];

pub fn catalog() -> impl Iterator<Item = &'static Method> {
    TOPICS.iter().flat_map(|topic| topic.methods.iter().copied())
}

impl Method {
    pub fn topic(&self) -> &'static Topic {
        TOPICS.iter().find(|topic| topic.methods.contains(&self)).unwrap_or(&TOPICS[0])
    }
}
